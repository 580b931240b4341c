// args: trust-names=true
const reset = (queryClient) => queryClient.resetQueries(["todos"]);
const isSaving = (saveMutation) => saveMutation.isLoading;
