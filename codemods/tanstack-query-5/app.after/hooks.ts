import * as Query from "@tanstack/react-query";
import { useMutation as useChange, type UseQueryOptions } from "@tanstack/react-query";
import { api, getTodos, keys } from "./api";

export const useTodos = (options?: Omit<UseQueryOptions<string[]>, "queryKey">) =>
  Query.useQuery<string[]>({ ...options, queryKey: keys.all, queryFn: getTodos });

export function useSave() {
  const queries = Query.useQueryClient();
  const mutation = useChange({
    mutationFn: api.save,
    // The list has changed.
    onSuccess: () => queries.invalidateQueries({ queryKey: keys.all, exact: true }),
  });
  return { ...mutation, label: "Save" };
}
