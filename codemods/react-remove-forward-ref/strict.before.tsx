import * as React from "react";
import { forwardRef, memo, type ComponentProps, type FC, type ForwardedRef } from "react";

type Props = { text: string };
type Shape = { kind: "dot"; size: number } | { kind: "line"; length: number };
type Div = HTMLDivElement;

export const Box = forwardRef<Div, ComponentProps<"div">>((props, ref) => <div {...props} ref={ref} />);
Box.displayName = "Box";

export const Mark = memo(
  forwardRef<Div, Shape>((props, ref) => <div ref={ref}>{props.kind === "dot" ? props.size : props.length}</div>),
);

export const Generic = forwardRef(<T,>(props: { item: T }, ref: ForwardedRef<Div>) => (
  <div ref={ref}>{String(props.item)}</div>
));

export const Typed: FC<Props> = forwardRef<Div, Props>(({ text }, ref) => <div ref={ref}>{text}</div>);

const Inner = ({ inner }: { inner: React.Ref<Div> }) => <div ref={inner} />;
export const Outer = forwardRef<Div, Props>((_, ref) => <Inner inner={ref} />);

export const Named = forwardRef<Div, Props>((_, ref) => <div ref={ref} />);
export const name = Named.displayName;

export const Exotic: React.ForwardRefExoticComponent<React.RefAttributes<Div>> = forwardRef((_, ref) => <div ref={ref} />);

export function Page() {
  const ref = React.useRef<Div>(null);
  return <Box ref={ref}><Mark kind="dot" size={1} ref={ref} /><Outer text="" ref={ref} /></Box>;
}
