// args: trust-names=true
const reset = (queryClient) => queryClient.resetQueries({ queryKey: ["todos"] });
const isSaving = (saveMutation) => saveMutation.isPending;
