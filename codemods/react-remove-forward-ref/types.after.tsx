import * as React from "react";
import { type ForwardedRef, type Ref } from "react";

export const Input = ({ ref, ...props }: InputProps & { ref?: Ref<HTMLInputElement> }) => (
  <input {...props} ref={ref} />
);

export const Box = ({ size, ref }: (Wide | Narrow) & { ref?: React.Ref<HTMLDivElement> }) => <div ref={ref}>{size}</div>;

export const Link = function Link({ to, ref }: LinkProps & { ref?: ForwardedRef<HTMLAnchorElement> }) {
  return <a href={to} ref={ref} />;
};
