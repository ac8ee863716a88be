namespace PathFleet.Changes.Model;

/// <summary>A rollback ends in the state <c>rolled-back</c> however many hosts it missed, so people are told in other words.</summary>
internal static class RollbackWording
{
    /// <param name="written">The hosts that still hold the edit, or may.</param>
    public static string Verdict(int rolledBack, int written) => (rolledBack, written) switch
    {
        (_, 0) => "rolled back",
        (0, _) => "still in place",
        _ => "partly rolled back",
    };

    public static string StillHeld(int written) => written == 1 ? "1 host still holds the edit" : $"{written:N0} hosts still hold the edit";
}
