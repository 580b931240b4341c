import React from "react";
import { findDOMNode, render, unmountComponentAtNode } from "react-dom";
import { Simulate } from "react-dom/test-utils";
import renderer from "react-test-renderer";
export { hydrate } from "react-dom";

export const show = (element, box) => render(element, box);
export const hide = (box) => unmountComponentAtNode(box);
for (const tick of ticks) render(<Clock tick={tick} />, clock);
render(<App />, page, done);
Simulate.click(findDOMNode(instance));
React.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED;

const Whole = (props) => <a {...props} />;
Whole.defaultProps = { href: "/" };
const Needy = ({ size }: { size: number }) => size;
Needy.defaultProps = { size: 1 };
Needy.propTypes = {};

class Old extends React.Component {
  static contextTypes = {};
  static defaultProps = {};
  getChildContext() {}
  render() {
    this.refs.a;
    return <a ref="a" href="javascript:void 0"><img src="" /></a>;
  }
}

function Factory() {
  return { render: () => <div /> };
}
React.Children.only(children).ref;
hydrateRoot(page, <App />, { onRecoverableError: (error, info) => info.digest });
type Checks = React.WeakValidationMap<{}> | React.MutableRefObject<string>;
React.useReducer<Counter>(count, 0);
const div = <div ref={function (node) { return keep(node); }} />;

// These need nothing.
Old.defaultProps = {};
theme.components.Button.defaultProps = {};
React.useReducer<number, [number]>(count, 0);
const fine = <div ref={(node) => () => forget(node)}><a href="" /></div>;
