import { QueryClient, QueryClientProvider, useHydrate, useInfiniteQuery, useMutation, useQueries, useQuery } from "@tanstack/react-query";
export { Hydrate } from "@tanstack/react-query";

const client = new QueryClient({ logger });
const provider = <QueryClientProvider client={client} contextSharing />;
useHydrate(state);
useQuery(["a"], unknown.thing);
useMutation(unknown.thing);
client.invalidateQueries(unknown.key);
client.getQueryData(["a"], { exact: false });
client.refetchQueries({ queryKey, refetchPage });
const query = useQuery({ queryKey, onSuccess, onError() {}, isDataEqual, suspense: true, context });
useQuery({ queryKey, select, refetchInterval: (data) => data.wait });
useQueries({ queries: [{ queryKey, keepPreviousData: true }] });
export const defaults = { cacheTime: 1 };
const { fetchNextPage } = useInfiniteQuery<Page>({ queryKey, queryFn });
fetchNextPage({ pageParam: 2 });
query.remove();
show(query.isInitialLoading);
export const reset = ({ queryClient, saveMutation }) => saveMutation.isLoading || queryClient.resetQueries(["a"]);
show(trpc.todos.useQuery().isLoading);
const view = views[query.status] ?? <Spinner {...query} />;

// These need nothing.
useMutation({ mutationFn, onSuccess, onError });
useQuery(options);
useQuery({ queryKey, refetchInterval: (query) => query.state.data?.wait });
client.invalidateQueries();
client.invalidateQueries({ queryKey }, { cancelRefetch: true });
client.setQueryData(["a"], { context: 1, onSuccess: 2 });
list.find(["a"]);
