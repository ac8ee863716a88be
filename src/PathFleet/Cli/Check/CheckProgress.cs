using Spectre.Console;

namespace PathFleet.Cli.Check;

internal static class CheckProgress
{
    /// <summary>Draws a bar on standard error while the work runs, if that is a terminal. The work reports each finished host.</summary>
    public static async Task<T> ShowAsync<T>(int total, Func<Action, Task<T>> work)
    {
        if (Console.IsErrorRedirected)
        {
            return await work(() => { });
        }

        // Spectre would take a piped host list to mean that nobody is watching.
        var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        return await terminal.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .StartAsync(context =>
            {
                var bar = context.AddTask(total == 1 ? "Checking 1 host" : $"Checking {total:N0} hosts", maxValue: total);
                return work(() => bar.Increment(1));
            });
    }
}
