using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PathFleet.Cli.Help;

/// <summary>The usual help, followed by the command's examples.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    // So that help needs no required flag or argument.
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    /// <summary>The words that name a command, as in "token create".</summary>
    public static string NameOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{NameOf(parent)} {command.Name}".TrimStart() : "";

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = usual.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in Examples.ByCommand.GetValueOrDefault(NameOf(parseResult.CommandResult.Command), []))
        {
            output.WriteLine($"  # {example.Purpose}");
            output.WriteLine($"  pathfleet {example.Arguments.TrimEnd()}");
        }

        return exitCode;
    }
}
