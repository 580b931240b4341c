import { QueryClient } from "@tanstack/react-query";

export const client = new QueryClient({
  defaultOptions: { queries: { gcTime: 5000, retry: false }, mutations: { "gcTime": 0 } },
});

export const keys = {
  all: ["todos"] as const,
  one: (id: number) => [...keys.all, id] as const,
};

export async function getTodos() {
  return ["milk"];
}

export const api = {
  save: async (title: string) => title.length,
  page: async ({ pageParam = 1 }) => ({ next: pageParam + 1 }),
};
