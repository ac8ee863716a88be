using System.CommandLine;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Startup;

namespace PathFleet.Cli.Shared;

/// <summary>The flags of the commands that run or open a service.</summary>
internal sealed class ServiceOptions
{
    private readonly Option<string> _urls = new("--urls")
    {
        Description = "Where to listen; several are separated by ';'. Default: http://localhost:5080",
        HelpName = "URL",
    };

    private readonly Option<string> _data = new("--data")
    {
        Description = "The folder for the database, key ring and logs",
        HelpName = "DIR",
    };

    private readonly Option<string[]> _settings = new("--set")
    {
        Description = "Overrides a setting, as in PathFleet:Writes:ReadOnly=true; may be repeated",
        HelpName = "KEY=VALUE",
    };

    public ServiceOptions(Command command, bool listens)
    {
        if (listens)
        {
            command.Options.Add(_urls);
        }

        command.Options.Add(_data);
        command.Options.Add(_settings);
    }

    /// <summary>Accepts .NET's usual <c>--PathFleet:Section:Key=value</c> as another spelling of <c>--set</c>.</summary>
    public static string[] ExpandSetting(string argument) =>
        argument.StartsWith($"--{Settings.Root}:", StringComparison.OrdinalIgnoreCase) ? ["--set", argument[2..]] : [argument];

    public ServiceArguments Read(ParseResult parsed)
    {
        var settings = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        foreach (var pair in (parsed.GetValue(_settings) ?? []).Select(setting => setting.Split('=', 2)))
        {
            settings[pair[0]] = pair.Length == 2 ? pair[1] : throw new StartupException($"--set {pair[0]} has no value: write it as KEY=VALUE.");
        }

        return new ServiceArguments { Urls = parsed.GetValue(_urls), DataFolder = parsed.GetValue(_data), Settings = settings };
    }
}
