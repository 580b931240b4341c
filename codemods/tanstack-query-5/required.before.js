const rq = require("@tanstack/react-query");
const { useQuery: useSwr } = require("./my-own-hooks");

function useFeed(queryKey, queryFn, options) {
  const feed = rq.useInfiniteQuery(queryKey, ({ pageParam }) => get(pageParam), { getNextPageParam });
  const { data, ...rest } = rq.useQuery(queryKey, queryFn, options);
  const other = useSwr(["a"], queryFn);
  return [feed.isLoading, rest.isLoading, other.isLoading, (({ isLoading }) => isLoading)(other)];
}

const shadowed = (rq) => rq.hashQueryKey(["a"]);
