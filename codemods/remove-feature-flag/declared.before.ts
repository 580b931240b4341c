// args: flag=NEW_UI value=true
import { NEW_UI } from "./flags";
import { oldTheme, newTheme, type Theme } from "./themes";

export function theme(): Theme {
  if (NEW_UI) {
    return newTheme;
  } else {
    return oldTheme;
  }
}
