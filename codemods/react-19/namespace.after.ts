import * as React from "react";

export type Text = (string | number)[];
export type Nodes = [Iterable<React.ReactNode>, readonly React.ReactNode[], React.ReactElement<any> | string | number];
export type Props = { ref: React.Ref<HTMLElement>; tag: React.SVGElementType };
export type Refs = [React.RefObject<string | number | null>, React.RefObject<string | null>];
export type Tags = keyof React.JSX.IntrinsicElements;
export interface Plain extends React.FunctionComponent<Props> {}
export const useTimer = () => React.useRef<number>(undefined);

export namespace Own {
  namespace JSX {
    export type Element = string;
  }
  type RefObject<T> = T;
  export type Mine = RefObject<JSX.Element>;
}
