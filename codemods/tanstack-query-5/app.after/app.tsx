import {
  dehydrate,
  hashKey,
  HydrationBoundary,
  QueryClientProvider,
  useInfiniteQuery,
  useIsFetching,
  useIsMutating,
  useMutation,
  useQueries,
  useQuery,
  type UseQueryResult,
  keepPreviousData,
} from "@tanstack/react-query";
import { Component, type ReactNode } from "react";
import { api, client, getTodos, keys } from "./api";
import { useSave, useTodos } from "./hooks";

const shared = { gcTime: 1000 };
export { client };
export const actions: Record<string, () => unknown> = {};

function label(query: UseQueryResult) {
  switch (query.status) {
    case "pending":
      return "waits";
    default:
      return query.isPending ? "waits too" : "done";
  }
}

function Todos({ page }: { page: number }) {
  const { data, isPending: isLoading, status } = useTodos();
  const off = useQuery({ queryKey: ["off"], queryFn: getTodos, enabled: false });
  const paged = useQuery({ placeholderData: keepPreviousData, ...shared, queryKey: keys.one(page), queryFn: async () => page });
  const { isPlaceholderData: isOld } = useQuery({ queryKey: ["old", page], queryFn: async () => page, placeholderData: page > 0 ? keepPreviousData : undefined });
  const polled = useQuery({
    queryKey: ["polled"],
    queryFn: async () => ({ done: true }),
    refetchInterval: (query) => (query.state.data?.done ? false : 5),
  });
  const both = useQueries({ queries: [1, 2].map((id) => ({ queryKey: ["n", id], queryFn: async () => id, gcTime: 9000 })) });
  const pages = useInfiniteQuery({ queryKey: ["pages"], queryFn: async ({ pageParam }) => pageParam + 1, getNextPageParam: (last) => last, initialPageParam: 0 });
  const more = useInfiniteQuery({ queryKey: ["more"], queryFn: api.page, getNextPageParam: (last) => last.next, initialPageParam: 1 });
  const save = useSave();
  const { mutate, isPending: isDeleting } = useMutation({ mutationKey: ["delete"], mutationFn: async () => 0 });
  const busy = [useIsFetching({ queryKey: ["todos"] }), useIsMutating({ mutationKey: ["delete"] })];
  const own = { isLoading: true, status: "loading" };
  Object.assign(actions, { save: () => save.mutate("tea"), remove: mutate, more: () => pages.fetchNextPage() });
  const shown = {
    todos: [data, isLoading, status === "pending"],
    off: [off.isPending, label(off), ["pending", "error"].includes(off.status)],
    paged: [paged.data, paged["isPlaceholderData"], isOld, polled.data],
    lists: [both.some((each) => each.isPending), both[0].isPending, pages.data?.pages, more.data?.pages],
    changes: [save.isPending, "pending" !== save.status, isDeleting, busy],
    own: [own.isLoading, own.status === "loading"],
  };
  return <p>{JSON.stringify(shown)}</p>;
}

function Broken() {
  useQuery({ queryKey: ["broken"], queryFn: () => Promise.reject(new Error("no")), throwOnError: true });
  return <p>fine</p>;
}

class Boundary extends Component<{ children: ReactNode }> {
  state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });
  render() {
    return this.state.failed ? <p>failed</p> : this.props.children;
  }
}

export const App = ({ page }: { page: number }) => (
  <QueryClientProvider client={client}>
    <HydrationBoundary state={undefined}>
      <Todos page={page} />
      <Boundary><Broken /></Boundary>
    </HydrationBoundary>
  </QueryClientProvider>
);

export async function useTheClient() {
  await client.prefetchQuery({ queryKey: ["a"], queryFn: getTodos });
  await client.fetchQuery({ queryKey: ["a", 1], queryFn: getTodos, gcTime: 7000 });
  await client.ensureQueryData({ queryKey: ["b"], queryFn: getTodos });
  client.setQueriesData({ queryKey: ["a"] }, ["tea"]);
  await client.cancelQueries({ queryKey: ["a"], exact: true }, { silent: true });
  await client.refetchQueries({ queryKey: ["b"] });
  client?.removeQueries({ queryKey: ["a"], exact: true });
  const cache = client.getQueryCache();
  return [
    client.getQueriesData({ queryKey: ["a"] }),
    client.isFetching({ queryKey: keys.all }),
    cache.findAll({ queryKey: ["n"] }).length,
    cache.find({ queryKey: ["b"] })?.state.data,
    client.getQueryState(["off"])?.status === "pending",
    hashKey(["a", { b: 1 }]),
    dehydrate(client, { shouldDehydrateQuery: () => false }).queries,
  ];
}
