using Microsoft.AspNetCore.Mvc;
using PathFleet.Audit.Queries;
using PathFleet.Core.History;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.History;

namespace PathFleet.Audit.Drift;

/// <summary>Which alarms are meant; bind it with <c>[AsParameters]</c>. Every part that is given must hold.</summary>
/// <param name="Open">Neither mended nor acknowledged.</param>
/// <param name="From">Raised on or after this day or time.</param>
/// <param name="To">Raised on or before this day, or before this time.</param>
internal sealed record AlarmFilter(
    [FromQuery(Name = "host")] string? Host = null,
    [FromQuery(Name = "open")] bool? Open = null,
    [FromQuery(Name = "kind")] string? Kind = null,
    [FromQuery(Name = "tag")] string? Tag = null,
    [FromQuery(Name = "from")] string? From = null,
    [FromQuery(Name = "to")] string? To = null)
{
    /// <summary>Leaves out those of removed hosts.</summary>
    public IQueryable<Alarm> Matching(FleetDbContext db)
    {
        var alarms = Open switch
        {
            true => db.OpenAlarms(),
            false => db.Alarms.Where(alarm => alarm.AcknowledgedAt != null || alarm.MendedAt != null),
            null => db.Alarms,
        };
        if (!string.IsNullOrWhiteSpace(Kind))
        {
            var kind = DriftAlarms.Kinds.FirstOrDefault(known => known.Equals(Kind.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw Refusal.BadInput($"'{Kind}' is not a valid kind. Use one of: {string.Join(", ", DriftAlarms.Kinds)}.");
            alarms = alarms.Where(alarm => alarm.Kind == kind);
        }

        var (start, end) = Period.Of(From, To);
        var hosts = db.ChosenHosts(Tag, Host);
        return alarms.Where(alarm => alarm.RaisedAt >= start && alarm.RaisedAt < end && hosts.Any(host => host.Id == alarm.HostId));
    }
}
