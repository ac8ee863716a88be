namespace PathFleet.Remote.Cim;

/// <summary>Bounds a query whose rows keep coming. Passing a bound is that query's fault alone, and the channel stays usable.</summary>
internal static class QueryLimits
{
    public const int MostRows = 200_000;

    public static readonly TimeSpan LongestQuery = TimeSpan.FromMinutes(5);

    public static IEnumerable<CimObject> Within(IEnumerable<CimObject> rows, TimeProvider time)
    {
        var startedAt = time.GetTimestamp();
        var count = 0;
        foreach (var row in rows)
        {
            if (++count > MostRows || time.GetElapsedTime(startedAt) > LongestQuery)
            {
                throw new CimFaultException(CimFaultException.TimedOut, "The query does not come to an end");
            }

            yield return row;
        }
    }
}
