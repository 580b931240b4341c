function greet(name: string): string {
  return `hello ${name}`;
}

export default greet;
