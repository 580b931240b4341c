import React, { forwardRef, memo } from "react";

export const Input = forwardRef((props, ref) => <input {...props} ref={ref} />);
Input.displayName = "Input";

export const Button = memo(
  React.forwardRef(function Button({ label, ...rest }, inner) {
    return <button {...rest} ref={inner}>{label}</button>;
  }),
);

export const Plain = forwardRef((props) => <p {...props} />);

function Row(_props, ref) {
  return <tr ref={ref} data-linked={ref !== null} />;
}
export const TableRow = forwardRef(Row);

export default forwardRef(function Field({ id }, ref) {
  return <label id={id} ref={ref} />;
});
