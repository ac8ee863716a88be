using System.Text.Json.Nodes;
using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Tests.Changes.Fleet;

/// <summary>The seven promises of docs/changes-and-safety.md, as checks. Each gives a sentence for whatever is broken.</summary>
internal static class Promises
{
    public static IEnumerable<string> BrokenByPlan(Machine machine, JsonNode row)
    {
        var state = (string)row["state"]!;
        if (state != "unreachable" && !machine.Values.Contains((string?)row["before"]?["raw"]))
        {
            yield return "1: the dry run shows a value that the host never held";
        }

        if (machine is { IsAiling: true, Ailment: Ailment.Off or Ailment.Stale or Ailment.Hanging } && state != "unreachable")
        {
            yield return $"2: a host that could not be read is {state}";
        }

        if (state != "unreachable" && !machine.Host.Name.StartsWith($"{row["machine"]?["name"]}.", StringComparison.OrdinalIgnoreCase))
        {
            yield return "3: the dry run does not name the machine";
        }

        if (state == "unreachable" && (!machine.IsAiling || machine.Ailment == Ailment.None))
        {
            yield return $"7: a healthy host is unreachable in the dry run: {row["reason"]}";
        }
    }

    /// <summary>Also notes the write in the permit that allowed it.</summary>
    public static List<string> BrokenByWrite(Machine machine, StoredValue before, StoredValue after)
    {
        List<string> broken = [];
        if (!machine.Host.GetValues(KeyPath.Backups).Any(backup => backup.Raw == before))
        {
            broken.Add("5: a value was overwritten that has no backup");
        }

        var moves = CommandMoves(machine, before.Text, after.Text);
        var applied = machine.Permits.FirstOrDefault(permit => permit.MayApply && (permit.Before, permit.After) == (before.Text, after.Text));
        var reversed = machine.Permits.FirstOrDefault(permit => permit is { MayRollBack: true, IsHeld: true } && (permit.After, permit.Before) == (before.Text, after.Text));
        if (applied is not null)
        {
            applied.IsHeld = true;
            broken.AddRange(moves.Except(applied.Shown).Select(move => $"3: a command went from {move.Before} to {move.After}, which the plan did not show"));
        }
        else if (reversed is not null)
        {
            reversed.IsHeld = false;
            var unseen = moves.Where(move => move is (not null, not null) && !reversed.Shown.Any(shown => shown.Before == move.After));
            broken.AddRange(unseen.Select(move => $"3: a rollback sent a command to {move.After}, which the plan did not show"));
        }
        else if (machine.ProvenDead is { } dead)
        {
            broken.AddRange(moves.Where(move => move.Before is not null).Select(move => $"4: a standing approval lost or redirected {move.Before}"));
            if (before.Text.Contains(@"C:\Gone", StringComparison.Ordinal) && !after.Text.Contains(@"C:\Gone", StringComparison.Ordinal) && !dead.Contains(@"C:\Gone"))
            {
                broken.Add("4: a standing approval removed an entry that had not been missing for long");
            }
        }
        else
        {
            broken.Add("4: a write was made that no approval or rollback allows");
        }

        return broken;
    }

    /// <param name="rows">The machine's rows in the change, one for each of its names.</param>
    public static IEnumerable<string> BrokenByRecord(Machine machine, Permit permit, IReadOnlyList<JsonNode> rows)
    {
        var states = rows.Select(row => (string)row["state"]!).ToList();
        var isRecorded = rows.Any(row => (bool)row["written"]!);
        var mayBeUnknown = machine.WasEdited || machine.Ailment != Ailment.None;
        if ((permit.IsHeld && !isRecorded && !machine.WasEdited) || (!permit.IsHeld && isRecorded && !mayBeUnknown))
        {
            yield return $"6: change {permit.ChangeId} has written: {isRecorded}, as {string.Join(", ", states)}, and the host says otherwise";
        }

        if (states.Contains("applied") && !permit.IsHeld && !(permit.MayRollBack && mayBeUnknown))
        {
            yield return $"6: change {permit.ChangeId} says applied, and the host does not hold the edit";
        }
    }

    private static List<(string? Before, string? After)> CommandMoves(Machine machine, string before, string after)
    {
        var old = machine.Resolve(before);
        var current = machine.Resolve(after);
        var pairs = old.Keys.Union(current.Keys).Select(name => (Before: old.GetValueOrDefault(name), After: current.GetValueOrDefault(name)));
        return [.. pairs.Where(pair => pair.Before != pair.After)];
    }
}
