// args: flag=new-ui value=false
import { isEnabled, track } from "./flags";
import { Banner, NewPage, OldPage } from "./pages";

export function App() {
  const fresh = isEnabled("new-ui");
  track("new-ui");
  return (
    <main dense={isEnabled("dense")}>
      {fresh && <Banner />}
      {fresh ? <NewPage /> : <OldPage />}
    </main>
  );
}
