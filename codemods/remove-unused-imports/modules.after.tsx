// The header stays.
import React, { useState } from "react";
import type { Props } from "./types";
import "./page.css";
import "./polyfill";
import { Button, passedOn } from "./ui";

export { passedOn };
export const Page = (props: Props, shadowed: number) => <Button value={useState(shadowed)} />;
