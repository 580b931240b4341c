import {
  dehydrate,
  hashQueryKey,
  Hydrate,
  QueryClientProvider,
  useInfiniteQuery,
  useIsFetching,
  useIsMutating,
  useMutation,
  useQueries,
  useQuery,
  type UseQueryResult,
} from "@tanstack/react-query";
import { Component, type ReactNode } from "react";
import { api, client, getTodos, keys } from "./api";
import { useSave, useTodos } from "./hooks";

const shared = { cacheTime: 1000 };
export { client };
export const actions: Record<string, () => unknown> = {};

function label(query: UseQueryResult) {
  switch (query.status) {
    case "loading":
      return "waits";
    default:
      return query.isLoading ? "waits too" : "done";
  }
}

function Todos({ page }: { page: number }) {
  const { data, isLoading, status } = useTodos();
  const off = useQuery(["off"], getTodos, { enabled: false });
  const paged = useQuery(keys.one(page), async () => page, { keepPreviousData: true, ...shared });
  const { isPreviousData: isOld } = useQuery(["old", page], { queryFn: async () => page, keepPreviousData: page > 0 });
  const polled = useQuery({
    queryKey: ["polled"],
    queryFn: async () => ({ done: true }),
    refetchInterval: (result) => (result?.done ? false : 5),
  });
  const both = useQueries({ queries: [1, 2].map((id) => ({ queryKey: ["n", id], queryFn: async () => id, cacheTime: 9000 })) });
  const pages = useInfiniteQuery(["pages"], async ({ pageParam = 0 }) => pageParam + 1, { getNextPageParam: (last) => last });
  const more = useInfiniteQuery(["more"], api.page, { getNextPageParam: (last) => last.next });
  const save = useSave();
  const { mutate, isLoading: isDeleting } = useMutation(["delete"], async () => 0);
  const busy = [useIsFetching(["todos"]), useIsMutating(["delete"])];
  const own = { isLoading: true, status: "loading" };
  Object.assign(actions, { save: () => save.mutate("tea"), remove: mutate, more: () => pages.fetchNextPage() });
  const shown = {
    todos: [data, isLoading, status === "loading"],
    off: [off.isLoading, label(off), ["loading", "error"].includes(off.status)],
    paged: [paged.data, paged["isPreviousData"], isOld, polled.data],
    lists: [both.some((each) => each.isLoading), both[0].isLoading, pages.data?.pages, more.data?.pages],
    changes: [save.isLoading, "loading" !== save.status, isDeleting, busy],
    own: [own.isLoading, own.status === "loading"],
  };
  return <p>{JSON.stringify(shown)}</p>;
}

function Broken() {
  useQuery(["broken"], () => Promise.reject(new Error("no")), { useErrorBoundary: true });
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
    <Hydrate state={undefined}>
      <Todos page={page} />
      <Boundary><Broken /></Boundary>
    </Hydrate>
  </QueryClientProvider>
);

export async function useTheClient() {
  await client.prefetchQuery(["a"], getTodos);
  await client.fetchQuery(["a", 1], getTodos, { cacheTime: 7000 });
  await client.ensureQueryData(["b"], { queryFn: getTodos });
  client.setQueriesData(["a"], ["tea"]);
  await client.cancelQueries(["a"], { exact: true }, { silent: true });
  await client.refetchQueries(["b"]);
  client?.removeQueries(["a"], { exact: true });
  const cache = client.getQueryCache();
  return [
    client.getQueriesData(["a"]),
    client.isFetching(keys.all),
    cache.findAll(["n"]).length,
    cache.find(["b"])?.state.data,
    client.getQueryState(["off"])?.status === "loading",
    hashQueryKey(["a", { b: 1 }]),
    dehydrate(client, { dehydrateQueries: false, dehydrateMutations: true }).queries,
  ];
}
