using System.Globalization;
using PathFleet.Core.Observations;
using PathFleet.Remote.Cim;

namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>Answers, as far as reading one host can, what PathFleet has had to assume about Windows.</summary>
internal sealed class OpenQuestions(List<RouteTrial> trials)
{
    private const int LongestForCmd = 8191;
    private const string NeedsBoth = "It takes a reading over both transports.";

    private static readonly KeyPath WindowsVersion = KeyPath.Machine(@"SOFTWARE\Microsoft\Windows NT\CurrentVersion");

    private readonly RouteTrial? _smb = trials.Find(trial => trial is { Route: not Route.Cim, Reading: not null });
    private readonly RouteTrial? _cim = trials.Find(trial => trial is { Route: Route.Cim, Reading: not null });

    public async Task<IReadOnlyList<OpenQuestion>> AnswerAsync(CancellationToken cancellationToken)
    {
        if ((_cim ?? _smb) is not { } last)
        {
            return [];
        }

        var provider = (_cim?.Session as CimHostSession)?.Provider;
        return
        [
            await BuildAsync(last.Session!, cancellationToken),
            Bind(),
            await ProviderQuestions.ExpansionAsync(provider, _cim?.Reading?.Observation.Path, cancellationToken),
            await ProviderQuestions.AbsenceAsync(provider, cancellationToken),
            LongPath(),
            Acls(),
            ShortNames(),
            StartTime(),
            Cluster(last.Reading!.Observation),
        ];
    }

    private static async Task<OpenQuestion> BuildAsync(IHostSession session, CancellationToken cancellationToken)
    {
        const string question = "Which build of Windows is it?";
        try
        {
            var query = new KeyQuery(WindowsVersion) { ValueNames = ["CurrentBuildNumber", "InstallationType"] };
            var key = (await session.ReadKeysAsync([query], cancellationToken))[0];
            var kind = key.Find("InstallationType")?.Raw?.Text;
            return int.TryParse(key.Find("CurrentBuildNumber")?.Raw?.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var build)
                ? new(question, true, kind is "Server" or "Server Core" or "Client" ? $"{build}, {kind}." : $"{build}.")
                : new(question, false, "The host does not say, so it may not be Windows.");
        }
        catch (HostException error)
        {
            return new(question, false, ShareableReport.Describe(error));
        }
    }

    private static OpenQuestion Cluster(HostObservation host)
    {
        const string question = "How do a cluster's drives look from a node that does not hold them?";
        var unseen = host.Folders.Select(folder => folder.UnknownCause).OfType<UnknownFolderCause>().CountBy(cause => cause).ToList();
        return (host.IsClusterNode, unseen) switch
        {
            (not true, _) => new(question, false, "The host is not known to be a cluster node."),
            (_, []) => new(question, false, "No folder of this node's PATH is out of sight."),
            _ => new(question, true, $"Folders unknown: {string.Join(", ", unseen.Select(cause => $"{cause.Value} for {cause.Key}"))}."),
        };
    }

    private OpenQuestion Bind()
    {
        const string question = "Does Remote Registry serve calls without RPC's own authentication?";
        var plain = trials.Find(trial => trial.Route == Route.Plain);
        return plain switch
        {
            { Reading: not null } => new(question, true, "Yes."),
            { Failure: { } error } when error.Message.Contains("(fault 5)", StringComparison.Ordinal) =>
                new(question, true, "Not for this account: it answers with fault 5."),
            _ => new(question, false, "PathFleet's own SMB client did not get as far as a call."),
        };
    }

    private OpenQuestion LongPath()
    {
        const string question = "Does Win32_Environment give a PATH of over 8191 characters whole?";
        var stored = _smb?.Reading?.Observation.Path?.Text;
        var cimFailed = trials.Exists(trial => trial is { Route: Route.Cim, Session: not null, Failure.Kind: HostErrorKind.Protocol });
        if (stored is not null && cimFailed)
        {
            // A value that comes cut short fails the reading.
            return new(question, false, $"With one of {stored.Length}, the reading over CIM failed.");
        }

        if (stored is null || _cim is null)
        {
            return new(question, false, NeedsBoth);
        }

        var isWhole = stored == _cim.Reading!.Observation.Path?.Text;
        return new(question, stored.Length > LongestForCmd, $"One of {stored.Length} came {(isWhole ? "whole" : "changed")}.");
    }

    private OpenQuestion Acls()
    {
        const string question = "Is GetSecurityDescriptor's reply shaped as documented?";
        var folders = _cim?.Reading!.Observation.Folders.Where(folder => folder.Listing is not null).ToList() ?? [];
        var understood = folders.Count(folder => folder.SecurityDescriptor is not null);
        return folders.Count == 0
            ? new(question, false, "No folder was read over CIM.")
            : new(question, true, $"It was understood for {understood} of {folders.Count} folders.");
    }

    private OpenQuestion ShortNames()
    {
        const string question = "Does EightDotThreeFileName lead to the right short path of a nested folder?";
        if (_smb is null || _cim is null)
        {
            return new(question, false, NeedsBoth);
        }

        var agreements = _smb.ShortNames
            .Where(folder => folder.ShortPath?.Contains('~') == true && folder.Path.LastIndexOf('\\') > 2)
            .Join(_cim.ShortNames, one => one.Path, other => other.Path, SameShortPath, StringComparer.OrdinalIgnoreCase)
            .ToList();
        return agreements.Count == 0
            ? new(question, false, "No nested folder of PATH has a short name.")
            : new(question, true, $"It did for {agreements.Count(agrees => agrees)} of {agreements.Count} folders.");

        static bool SameShortPath(FolderFacts one, FolderFacts other) =>
            string.Equals(one.ShortPath, other.ShortPath, StringComparison.OrdinalIgnoreCase);
    }

    private OpenQuestion StartTime()
    {
        const string question = @"Is the last write to HKLM\HARDWARE the time at which Windows started?";
        return _smb?.Reading?.StartedAt - _cim?.Reading?.StartedAt is { } apart
            ? new(question, true, $"It is {(long)apart.Duration().TotalSeconds} s from LastBootUpTime.")
            : new(question, false, "It takes the time over both transports.");
    }
}
