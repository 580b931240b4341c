import React, { forwardRef, memo, useImperativeHandle } from "react";

export const Input = React.forwardRef<HTMLInputElement, { id?: string }>(function Input(props, ref) {
  return <input {...props} ref={ref} />;
});

export const Button = memo(forwardRef(({ id, ...rest }, ref) => <button ref={ref} {...rest}>{id}</button>));

export const Handle = forwardRef((_, ref) => {
  useImperativeHandle(ref, () => ({ tagName: "HANDLE" }));
  return <i />;
});

function Keys(props, ref) {
  return <b ref={ref} title={String(ref === null)}>{Object.keys(props).join()}</b>;
}
export const Listed = forwardRef(Keys);

export const Ignoring = forwardRef((props) => <u {...props} />);

export default forwardRef(function Field({ id }, ref) {
  return <Input id={id} ref={ref} />;
});
