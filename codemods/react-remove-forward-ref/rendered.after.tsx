import React, { memo, useImperativeHandle } from "react";

export const Input = function Input({ ref, ...props }: { id?: string } & { ref?: React.Ref<HTMLInputElement> }) {
  return <input {...props} ref={ref} />;
};

export const Button = memo(({ id, ref, ...rest }) => <button ref={ref} {...rest}>{id}</button>);

export const Handle = ({ ref }) => {
  useImperativeHandle(ref, () => ({ tagName: "HANDLE" }));
  return <i />;
};

function Keys({ ref = null, ...props }) {
  return <b ref={ref} title={String(ref === null)}>{Object.keys(props).join()}</b>;
}
export const Listed = Keys;

export const Ignoring = ({ ref: _ref, ...props }) => <u {...props} />;

export default function Field({ id, ref }) {
  return <Input id={id} ref={ref} />;
}
