import * as React from "react";

export type Text = React.ReactText[];
export type Nodes = [React.ReactFragment, React.ReactNodeArray, React.ReactChild];
export type Props = React.PropsWithRef<{ ref: React.LegacyRef<HTMLElement>; tag: keyof React.ReactSVG }>;
export type Refs = [React.RefObject<string | number>, React.MutableRefObject<string | null>];
export type Tags = keyof JSX.IntrinsicElements;
export interface Plain extends React.VoidFunctionComponent<Props> {}
export const useTimer = () => React.useRef<number>();

export namespace Own {
  namespace JSX {
    export type Element = string;
  }
  type RefObject<T> = T;
  export type Mine = RefObject<JSX.Element>;
}
