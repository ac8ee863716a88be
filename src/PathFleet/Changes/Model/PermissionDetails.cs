using System.Security.Cryptography;
using PathFleet.Core.Consequences;
using PathFleet.Core.Securing;

namespace PathFleet.Changes.Model;

/// <summary>The part of an edit that changes permissions. Its steps are unpacked only for a write or an export.</summary>
internal sealed class PermissionDetails(byte[] packed, PermissionDetails.Summary shown)
{
    public byte[] Packed => packed;

    public Summary Shown => shown;

    public PermissionPlan Plan => field ??= PermissionPlan.Unpack(packed);

    public static EditDetails EditOf(ClosingPlan closing, bool isUndo)
    {
        var edit = new EditDetails(null, null, [], closing.Notes);
        if (closing.Plan.Steps.Count == 0)
        {
            return edit;
        }

        var commands = Icacls.CommandsFor(closing.Plan).ToList();
        var commandsHash = Convert.ToHexStringLower(SHA256.HashData(PackedText.Pack(string.Join('\n', commands))));
        var action = isUndo ? EditAction.Reopen : EditAction.Secure;
        return edit with
        {
            Reasons = [.. closing.Effects.Folders.Select(folder => new EntryEdit(action, folder.Path, folder.IsTree ? EditReason.Writable : EditReason.Replaceable))],
            Permissions = new PermissionDetails(
                closing.Plan.Pack(), new Summary(closing.Effects, [.. commands.Take(Summary.MostCommands)], commands.Count, commandsHash)),
        };
    }

    /// <param name="Commands">The first of the equivalent icacls commands.</param>
    /// <param name="CommandsHash">Of them all, so that the hosts of one group have the same.</param>
    internal sealed record Summary(PermissionEffects Effects, IReadOnlyList<string> Commands, int CommandCount, string CommandsHash)
    {
        public const int MostCommands = 100;
    }
}
