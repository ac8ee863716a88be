using static PathFleet.Remote.HostErrorKind;

namespace PathFleet.Remote.Demo.Generation;

/// <summary>Why a generated host cannot be read, and since how many days.</summary>
internal sealed record Outage(HostErrorKind Kind, int From)
{
    private const int ShowcaseSpacing = 24;

    private static readonly (HostErrorKind Kind, int Percent)[] Kinds =
        [(Unreachable, 44), (AccessDenied, 16), (HostErrorKind.Timeout, 14), (ServiceUnavailable, 16), (LogonFailed, 2), (OutOfScope, 3), (CredentialSuspended, 3), (Insecure, 1), (Protocol, 1)];

    /// <summary>The host is well, and the fault is in the credential that it was given.</summary>
    public bool IsOfCredential => Kind is CredentialSuspended or OutOfScope;

    /// <summary>Null for most hosts. Each kind befalls one of the first hosts for certain, so that a small fleet shows them all.</summary>
    public static Outage? Pick(Dice dice)
    {
        var (turn, place) = Math.DivRem(dice.Index, ShowcaseSpacing);
        var from = dice.Below("outage day", 2 * HostStory.DaysRemembered);
        return turn < Kinds.Length ? place == ShowcaseSpacing - 1 ? new Outage(Kinds[turn].Kind, from) : null
            : dice.Chance("outage", 2.5) ? new Outage(dice.Pick("outage kind", Kinds), from)
            : null;
    }
}
