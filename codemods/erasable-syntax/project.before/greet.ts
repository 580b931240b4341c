function greet(name: string): string {
  return `hello ${name}`;
}

export = greet;
