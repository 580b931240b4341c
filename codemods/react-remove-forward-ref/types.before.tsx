import * as React from "react";
import { forwardRef, type ForwardedRef } from "react";

export const Input = forwardRef<HTMLInputElement, InputProps>((props, ref) => (
  <input {...props} ref={ref} />
));

export const Box = React.forwardRef<HTMLDivElement, Wide | Narrow>(({ size }, ref) => <div ref={ref}>{size}</div>);

export const Link = forwardRef(function Link({ to }: LinkProps, ref: ForwardedRef<HTMLAnchorElement>) {
  return <a href={to} ref={ref} />;
});
