import { cloneElement, useCallback, useReducer, useRef as useBox } from "react";
import type { ElementRef, ReactChild, ReactElement, ReactHTML, Reducer, RefObject, VFC } from "react";
import { render } from "react-dom";

declare global {
  namespace JSX {
    interface IntrinsicElements {
      "my-clock": { zone: string };
    }
  }
}

interface LabelProps {
  text?: string;
  child: ReactChild;
}

function Label({ text, child }: LabelProps): JSX.Element {
  return <label>{text}{child}</label>;
}
Label.defaultProps = { text: "Label" };

const focus = (box: RefObject<HTMLInputElement>) => box.current?.focus();
const titled = (element: ReactElement) => cloneElement(element, { title: element.props.id });
const add = (count: number, step: number) => count + step;

const Panel: VFC<{ tag: keyof ReactHTML }> = ({ tag: Tag }) => {
  const input = useBox<ElementRef<"input">>(null);
  const last = useBox<HTMLElement | null>();
  const keep = useCallback((node: HTMLElement | null) => (last.current = node), []);
  const [a] = useReducer<Reducer<number, number>>((count, step) => count + step, 1);
  const [b] = useReducer<Reducer<number, number>, string>(add, "2", Number);
  const [c] = useReducer<typeof add>(add, 3);
  return (
    <Tag onClick={() => focus(input)}>
      <input ref={input} />
      <b ref={(node) => (last.current = node)}>{[a, b, c]}</b>
      <i ref={keep}>{titled(<u id="u" />)}</i>
      <Label child={1} />
      <my-clock zone="UTC" />
    </Tag>
  );
};

render(<Panel tag="div" />, document.getElementById("typed"));
