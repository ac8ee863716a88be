using PathFleet.Cli;

return await Commands.RunAsync(args);
