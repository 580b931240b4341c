// The header stays.
import React, { useState, useEffect } from "react";
import type { Props, Unused } from "./types";
import * as everything from "./everything";
import styles from "./page.css";
import "./polyfill";
import { Button, shadowed, passedOn } from "./ui";

export { passedOn };
export const Page = (props: Props, shadowed: number) => <Button value={useState(shadowed)} />;
