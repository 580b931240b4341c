// args: flag=NEW_UI value=true
import { newTheme, type Theme } from "./themes";

export function theme(): Theme {
  return newTheme;
}
