using Microsoft.AspNetCore.Mvc;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Activity;

namespace PathFleet.Access.Activity;

/// <summary>Which entries are meant; bind it with <c>[AsParameters]</c>. Every part that is given must hold.</summary>
/// <param name="Action">A whole action, or only its kind of thing, such as <c>change</c>.</param>
/// <param name="From">On or after this day or time.</param>
/// <param name="To">On or before this day, or before this time.</param>
internal sealed record ActivityFilter(
    [FromQuery(Name = "actor")] string? Actor = null,
    [FromQuery(Name = "action")] string? Action = null,
    [FromQuery(Name = "subject")] string? Subject = null,
    [FromQuery(Name = "from")] string? From = null,
    [FromQuery(Name = "to")] string? To = null)
{
    public IQueryable<ActivityEntry> Matching(IQueryable<ActivityEntry> entries)
    {
        if (!string.IsNullOrEmpty(Actor))
        {
            var name = Actor.ToStorable().ToLowerInvariant();
            entries = entries.Where(entry => entry.Actor == name);
        }

        if (!string.IsNullOrEmpty(Action))
        {
            var action = Action.ToStorable();
            entries = entries.Where(entry => entry.Action == action || entry.Action.StartsWith(action + "."));
        }

        if (!string.IsNullOrEmpty(Subject))
        {
            var subject = Subject.ToStorable();
            entries = entries.Where(entry => entry.Subject == subject);
        }

        if (!string.IsNullOrEmpty(From + To))
        {
            var (start, end) = Period.Of(From, To);
            entries = entries.Where(entry => entry.At >= start && entry.At < end);
        }

        return entries;
    }
}
