namespace PathFleet.Cli.Help;

/// <summary>What --help shows for each command. A test parses every line, and holds that no command lacks one.</summary>
internal static class Examples
{
    /// <summary>By the words that name the command; the program itself has none.</summary>
    public static IReadOnlyDictionary<string, Example[]> ByCommand { get; } = new Dictionary<string, Example[]>
    {
        [""] =
        [
            new("Look around on simulated hosts", "demo"),
            new("Audit one server, changing nothing", """check web01 --user "CORP\auditor" """),
            new("Run the service", "serve --data ./data"),
        ],
        ["serve"] =
        [
            new("Run on this machine's loopback address", "serve --data ./data --urls http://localhost:5080"),
            new("Scan and report, and write to no host", "serve --data ./data --set PathFleet:Writes:ReadOnly=true"),
        ],
        ["demo"] =
        [
            new("Start the demo, and print its sign-in links", "demo"),
            new("A larger fleet, and another one", "demo --hosts 500 --seed 7"),
        ],
        ["check"] =
        [
            new("Audit two servers", """check web01 sql02 --user "CORP\auditor" """),
            new("Audit a list, for a spreadsheet", "check --hosts servers.csv --user auditor@corp.example --format csv"),
            new("See what a clean-up would do to a value", """check --value "C:\Windows;C:\Tools;c:\tools" --fix clean-up"""),
            new("Audit an exported key", "check --file environment.reg --format json"),
        ],
        ["doctor"] =
        [
            new("Find the step at which reaching a host fails", """doctor web01 --user "CORP\auditor" """),
            new("Self-test a first real host", "doctor web01.corp.example --user auditor@corp.example --deep --write --report report.txt"),
            new("Test a host with the install's stored credential, and a scratch write", "doctor web01 --data ./data --write"),
        ],
        ["token"] = [new("A token for a monitoring system", "token create --user prometheus --role viewer --data ./data")],
        ["token create"] =
        [
            new("A token for scripts, for 90 days", "token create --user ci --role operator --expires-in-days 90 --data ./data"),
        ],
        ["recover"] = [new("Get back in as admin", "recover --user admin --data ./data")],
        ["ready"] = [new("Wait up to a minute for the service", "ready --wait 60 --data ./data")],
        ["migrate"] = [new("Upgrade the database before starting a new version", "migrate --data ./data")],
        ["backup"] = [new("Back up a running service", "backup pathfleet.zip --data ./data")],
        ["restore"] = [new("Restore into a new folder", "restore pathfleet.zip --data ./restored")],
        ["mark-restored"] = [new("After pg_restore or a snapshot, before starting the service", "mark-restored --data ./data")],
        ["copy-to-postgres"] =
        [
            new("Move a stopped install", """copy-to-postgres --to "Host=db;Database=pathfleet;Username=pathfleet" --data ./data"""),
        ],
    };
}

/// <param name="Arguments">Quoted so that cmd, PowerShell and sh read them alike.</param>
internal sealed record Example(string Purpose, string Arguments);
