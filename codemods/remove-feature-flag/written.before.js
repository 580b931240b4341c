// args: flag=flags.newUi value=true
flags.newUi = false;
if (flags.newUi) log("new");
