// args: flag=new-ui value=false
import { isEnabled, track } from "./flags";
import { OldPage } from "./pages";

export function App() {
  track("new-ui");
  return (
    <main dense={isEnabled("dense")}>
      <OldPage />
    </main>
  );
}
