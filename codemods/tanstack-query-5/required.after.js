const rq = require("@tanstack/react-query");
const { useQuery: useSwr } = require("./my-own-hooks");

function useFeed(queryKey, queryFn, options) {
  const feed = rq.useInfiniteQuery({ queryKey, queryFn: ({ pageParam }) => get(pageParam), getNextPageParam, initialPageParam: undefined });
  const { data, ...rest } = rq.useQuery({ ...options, queryKey, queryFn });
  const other = useSwr(["a"], queryFn);
  return [feed.isPending, rest.isPending, other.isLoading, (({ isLoading }) => isLoading)(other)];
}

const shadowed = (rq) => rq.hashQueryKey(["a"]);
