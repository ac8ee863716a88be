using System.CommandLine;
using PathFleet.Cli;
using PathFleet.Cli.Help;
using PathFleet.Harness;

namespace PathFleet.Tests.Cli;

[Trait("Runs", "once")]
public sealed class HelpTests
{
    public static TheoryData<string> CommandNames => [.. WithSubcommands(Commands.Create()).Select(HelpWithExamples.NameOf)];

    [Theory]
    [MemberData(nameof(CommandNames))]
    public void Help_ends_with_examples_of_that_command_which_parse(string command)
    {
        using var output = new StringWriter();
        var parsed = Commands.Create().Parse($"{command} --help");
        Assert.Empty(parsed.Errors);

        Assert.Equal(0, parsed.Invoke(new InvocationConfiguration { Output = output }));

        Assert.Contains("Usage:", output.ToString());
        var examples = output.ToString().Split("Examples:")[1].Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith('#')).ToList();
        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            Assert.StartsWith($"pathfleet {command}", example);
            Assert.Empty(Commands.Create().Parse(example["pathfleet ".Length..]).Errors);
        });
    }

    [Theory]
    [InlineData("chekc web01 --user auditor", "check")]
    [InlineData("Doctor web01", "doctor")]
    [InlineData("server", "serve")]
    [InlineData("bakcup x.zip", "backup")]
    [InlineData("copy", "copy-to-postgres")]
    [InlineData("help", "--help")]
    [InlineData("version", "--version")]
    [InlineData("token craete", "create")]
    [InlineData("serve --url=http://localhost:1", "--urls")]
    [InlineData("doctor --dep web01", "--deep")]
    [InlineData("frobnicate", null)]
    [InlineData("x", null)]
    public void A_mistyped_word_gets_the_nearest_and_a_strange_one_nothing(string commandLine, string? meant)
    {
        var line = UsageError.Describe(Commands.Create().Parse(commandLine));

        Assert.Contains(meant is null ? $"'{commandLine}'" : $"Did you mean '{meant}'?", line);
        Assert.Equal(meant is not null, line.Contains("Did you mean", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_mistyped_command_is_one_line_and_runs_nothing()
    {
        var result = await PathFleetProcess.RunAsync(["chekc", "web01"]);

        Assert.Equal(new(2, "", "pathfleet: 'chekc' is not a command or flag here. Did you mean 'check'? See pathfleet --help.\n"), result);
    }

    [Fact]
    public async Task A_mistyped_flag_among_the_hosts_gets_a_suggestion_and_its_value_is_not_repeated()
    {
        var result = await PathFleetProcess.RunAsync(["check", "--value", "x", "--usr=auditor"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("'--usr' is not a command or flag here. Did you mean '--user'?", result.Error);
    }

    private static IEnumerable<Command> WithSubcommands(Command command) => command.Subcommands.SelectMany(WithSubcommands).Prepend(command);
}
