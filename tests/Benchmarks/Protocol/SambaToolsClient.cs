using System.Text.RegularExpressions;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>As a shell script would: one <c>net</c> to read PATH, then one <c>smbclient</c> to list all the folders.</summary>
internal sealed partial class SambaToolsClient(string configuration) : IAuditClient
{
    public string Name => "net + smbclient";

    public Task<int> AuditAsync(string address, int port, int hosts, int parallel, CancellationToken cancellationToken) => Audits.SumAsync(
        hosts,
        parallel,
        async () =>
        {
            string[] logon = ["-s", configuration, "-p", $"{port}", "-U", $"{SambaHost.Admin.Username}%{SambaHost.Admin.Password}", "--use-kerberos=off"];
            var value = await LabProcess.RunAsync(
                LabRequirement.RequireProgram("net"),
                ["rpc", "registry", "getvalueraw", $@"HKLM\{Audits.EnvironmentKey}", "Path", "-S", address, "-I", address, .. logon],
                cancellationToken);

            // The last command sets the exit code, and a folder may be missing.
            var commands = string.Concat(Audits.FoldersOf(PathLine().Match(value).Value).Select(folder => $"ls \"{folder}\\*\"; ")) + "pwd";
            var listing = await LabProcess.RunAsync(LabRequirement.RequireProgram("smbclient"), [$"//{address}/C$", "-c", commands, .. logon], cancellationToken);
            return FileLine().Count(listing);
        });

    [GeneratedRegex("%SystemRoot%[^\"\r\n]+")]
    private static partial Regex PathLine();

    [GeneratedRegex(@"^  \S+\.(exe|dll) ", RegexOptions.Multiline)]
    private static partial Regex FileLine();
}
