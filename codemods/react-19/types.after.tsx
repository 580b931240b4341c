import { cloneElement, useCallback, useReducer, useRef as useBox } from "react";
import type { ComponentRef, ReactElement, HTMLElementType, RefObject, FC, JSX } from "react";
import { createRoot } from "react-dom/client";

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "my-clock": { zone: string };
    }
  }
}

interface LabelProps {
  text?: string;
  child: ReactElement<any> | string | number;
}

function Label({ text = "Label", child }: LabelProps): JSX.Element {
  return <label>{text}{child}</label>;
}

const focus = (box: RefObject<HTMLInputElement | null>) => box.current?.focus();
const titled = (element: ReactElement<any>) => cloneElement(element, { title: element.props.id });
const add = (count: number, step: number) => count + step;

const Panel: FC<{ tag: HTMLElementType }> = ({ tag: Tag }) => {
  const input = useBox<ComponentRef<"input">>(null);
  const last = useBox<HTMLElement | null>(undefined);
  const keep = useCallback((node: HTMLElement | null) => {
    last.current = node;
  }, []);
  const [a] = useReducer<number, [number]>((count, step) => count + step, 1);
  const [b] = useReducer<number, string, [number]>(add, "2", Number);
  const [c] = useReducer(add, 3);
  return (
    <Tag onClick={() => focus(input)}>
      <input ref={input} />
      <b ref={(node) => {
        last.current = node;
      }}>{[a, b, c]}</b>
      <i ref={keep}>{titled(<u id="u" />)}</i>
      <Label child={1} />
      <my-clock zone="UTC" />
    </Tag>
  );
};

createRoot(document.getElementById("typed")!).render(<Panel tag="div" />);
