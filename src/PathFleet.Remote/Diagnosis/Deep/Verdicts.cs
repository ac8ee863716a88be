using PathFleet.Core.HostLists;

namespace PathFleet.Remote.Diagnosis.Deep;

internal static class Verdicts
{
    public static (Verdict Verdict, string Advice) Reach(Transport own, DiagnosisReport steps, List<RouteTrial> trials, bool wrote)
    {
        var plain = trials.Find(trial => trial.Route == Route.Plain);
        var fast = trials.Find(trial => trial.Route == Route.Fast);
        var cim = trials.Find(trial => trial.Route == Route.Cim);
        var isRegistry = own == Transport.Registry;
        var storedWrongly = trials.Exists(trial => trial.StoredWrongly && (trial.Route != Route.Cim) == isRegistry);
        if (storedWrongly || trials.Exists(trial => trial.Comparison?.IsGrave == true))
        {
            return (Verdict.DoNotChange,
                "Do not change this host: its answers contradict each other, or it stored a value wrongly. Scans only read.");
        }

        var fastIsSound = IsSound(fast);
        var fastWasLeftOut = fast is { Reading: null, Failure: null };
        var registryIsSound = fastIsSound || IsSound(plain);
        if (isRegistry && !fastIsSound && !fastWasLeftOut && IsSound(plain))
        {
            return (Verdict.UsePlainMode,
                "The fast mode fails on this host, and plain mode works. Set PathFleet:Connection:PlainMode to true, and test again.");
        }

        var (ownIsSound, otherIsSound) = isRegistry ? (registryIsSound, IsSound(cim)) : (IsSound(cim), registryIsSound);
        if (!ownIsSound && otherIsSound)
        {
            var other = isRegistry ? "cim" : "registry";
            return (Verdict.UseOtherTransport, $"Only the {other} transport passed. Give the host that one, or mend what failed.");
        }

        if (!ownIsSound || !steps.Passed)
        {
            return (Verdict.NotReady, "The host is not ready. Follow the first remedy, and run this test again.");
        }

        var advice = wrote
            ? "Ready to scan and to change. Make the first change on this host alone, and roll it back."
            : "Ready to scan. Before a first change, run this test again with --write.";
        advice += trials.Exists(trial => trial.ClosingFailed) ? " Do not use secure-folder on it: its test failed." : "";
        var otherFellShort = !otherIsSound && trials.Exists(trial => trial.Reading is not null && (trial.Route == Route.Cim) == isRegistry);
        return (Verdict.Ready, otherFellShort ? $"{advice} Keep it on its transport, since the other did not pass." : advice);
    }

    private static bool IsSound(RouteTrial? trial) => trial is { Works: true, Comparison: null or { Agrees: true } };
}
