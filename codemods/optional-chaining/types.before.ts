function finish(done?: () => void, rows?: Row[] | null, text?: string) {
  done && done();
  if (rows && rows.length) use(rows == null ? undefined : rows.map<Id>(idOf).length);
  if (text && text.trim()) use(text);
}
