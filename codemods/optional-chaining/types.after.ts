function finish(done?: () => void, rows?: Row[] | null, text?: string) {
  done?.();
  if (rows?.length) use(rows?.map<Id>(idOf).length);
  if (text && text.trim()) use(text);
}
