using System.CommandLine;
using System.Text;
using PathFleet.Cli.Shared;
using PathFleet.Core.Exports;
using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Core.Text;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Remote;

namespace PathFleet.Cli.Check;

/// <summary>The arguments that say what to check: hosts, a value or an exported file.</summary>
internal sealed class CheckSubjects
{
    private const int UsualParallel = 32;

    private readonly Argument<string[]> _names = new("HOST") { Description = "Names or addresses, each with :PORT if needed. With nothing to check, on Windows: this machine" };
    private readonly Option<string> _list = new("--hosts") { Description = "A host list in any shape that an import takes; - is standard input", HelpName = "FILE|-" };
    private readonly Option<string> _value = new("--value") { Description = "A PATH to audit offline, taken as REG_EXPAND_SZ", HelpName = "TEXT" };
    private readonly Option<string> _file = new("--file") { Description = "A saved PATH to audit offline: a .reg export, or the output of reg query, set, echo or PowerShell", HelpName = "FILE|-" };
    private readonly Option<string> _encoding = new("--encoding") { Description = "Of a --file or --hosts that is not Unicode, such as 850 or windows-1252", HelpName = "NAME" };
    private readonly Option<string> _column = new("--column") { Description = "The column of --hosts that holds the names", HelpName = "HEADING|N" };
    private readonly Option<string> _sheet = new("--sheet") { Description = "The sheet of a --hosts workbook", HelpName = "NAME" };
    private readonly Option<int?> _port = new("--port") { Description = "For hosts that name none. Default: 445 for registry, 5985 for cim", HelpName = "N" };
    private readonly Option<int?> _parallel = new("--parallel") { Description = $"How many hosts to read at once. Default: {UsualParallel}", HelpName = "N" };
    private readonly LogonOptions _logon;

    public CheckSubjects(Command command)
    {
        command.Arguments.Add(_names);
        Array.ForEach<Option>([_list, _value, _file, _encoding, _column, _sheet], command.Options.Add);
        _logon = new LogonOptions(command);
        Array.ForEach<Option>([_port, _parallel], command.Options.Add);
    }

    public async Task<CheckResult> CheckAsync(ParseResult parsed, HostAudit audit, CancellationToken cancellationToken)
    {
        var (names, value, file) = (parsed.GetValue(_names) ?? [], parsed.GetValue(_value), parsed.GetValue(_file));
        var piped = names.Length == 0 && value is null && file is null && _logon.AnyGiven(parsed) && Console.IsInputRedirected;
        var listFile = parsed.GetValue(_list) ?? (piped ? InputFile.StandardInput : null);
        var namesHosts = names.Length > 0 || listFile is not null;
        if (new[] { namesHosts, value is not null, file is not null }.Count(given => given) > 1)
        {
            throw Refusal.BadInput("Give hosts, --value or --file, not several of them. A value that holds spaces needs quotes.");
        }

        var options = ReadListOptions(parsed, hasFile: file is not null, hasList: listFile is not null);
        if (value is not null || file is not null)
        {
            var export = value is not null ? new ExportedEnvironment(StoredValue.FromText(value), null, []) : await ReadExportAsync(file!, options.Encoding, cancellationToken);
            return new CheckResult([audit.Of(file is null ? "value" : InputFile.Label(file), export.ToObservation())]);
        }

        var parallel = parsed.GetValue(_parallel) ?? UsualParallel;
        if (parallel is < 1 or > 1000 || parsed.GetValue(_port) is < 1 or > ushort.MaxValue)
        {
            throw Refusal.BadInput("--parallel must be from 1 to 1000, and --port from 1 to 65535.");
        }

        var list = await NamedHosts.ReadAsync(names, listFile, options, cancellationToken);
        var targets = namesHosts ? Targets(list.Hosts, parsed) : [LocalMachine(parsed)];
        var fleet = new FleetCheck(new HostConnector(Settings.Read<ConnectionOptions>("Connection"), TimeProvider.System), audit, TimeProvider.System);
        var hosts = await CheckProgress.ShowAsync(targets.Count, done => fleet.RunAsync(targets, parallel, done, cancellationToken));
        return new CheckResult(hosts, list.Rejected.Count > 0);
    }

    private static async Task<ExportedEnvironment> ReadExportAsync(string file, Encoding? encoding, CancellationToken cancellationToken)
    {
        var content = await InputFile.ReadAsync(file, cancellationToken);
        return InputFile.Understand(InputFile.Label(file), () =>
        {
            try
            {
                return ExportReader.Read(content, encoding);
            }
            catch (UncertainEncodingException uncertain)
            {
                throw new FormatException($"{uncertain.Message} Name it with --encoding.");
            }
        });
    }

    private HostListOptions ReadListOptions(ParseResult parsed, bool hasFile, bool hasList)
    {
        var name = parsed.GetValue(_encoding);
        var options = new HostListOptions { Column = parsed.GetValue(_column), Sheet = parsed.GetValue(_sheet) };
        if (!hasList && ((name is not null && !hasFile) || (options.Column ?? options.Sheet) is not null))
        {
            throw Refusal.BadInput("--encoding goes with --file or --hosts, and --column and --sheet with --hosts.");
        }

        return name is null ? options : options with { Encoding = InputFile.Understand("--encoding", () => TextEncodings.Named(name)) };
    }

    private List<HostTarget> Targets(IReadOnlyList<ListedHost> hosts, ParseResult parsed)
    {
        var (transport, credential) = (_logon.ReadTransport(parsed), _logon.ReadCredential(parsed));
        return [.. hosts.Select(host => new HostTarget(host.Name, host.Address ?? host.Name, host.Port ?? parsed.GetValue(_port), host.Transport ?? transport, credential))];
    }

    private HostTarget LocalMachine(ParseResult parsed) => OperatingSystem.IsWindows() && !_logon.AnyGiven(parsed)
        ? HostTarget.LocalMachine
        : throw Refusal.BadInput("Name the hosts to check, or give --hosts, --value or --file. See --help.");
}

internal sealed record CheckResult(IReadOnlyList<CheckedHost> Hosts, bool HasRejectedRows = false);
