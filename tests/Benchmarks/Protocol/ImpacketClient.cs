using System.Globalization;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>One interpreter that forks its workers, so that Python starts once.</summary>
internal sealed class ImpacketClient : IAuditClient
{
    public string Name => "impacket";

    public async Task<int> AuditAsync(string address, int port, int hosts, int parallel, CancellationToken cancellationToken)
    {
        PythonTools.Require("impacket", "python3-impacket");
        var script = Path.Combine(AppContext.BaseDirectory, "Protocol", "impacket_audit.py");
        var files = await LabProcess.RunAsync(
            PythonTools.Interpreter,
            [script, address, $"{port}", SambaHost.Admin.Username, SambaHost.Admin.Password!, Audits.EnvironmentKey, $"{hosts}", $"{parallel}"],
            cancellationToken);
        return int.Parse(files, CultureInfo.InvariantCulture);
    }
}
