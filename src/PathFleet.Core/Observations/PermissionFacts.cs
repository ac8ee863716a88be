using PathFleet.Core.Security;

namespace PathFleet.Core.Observations;

/// <summary>What it takes, besides a folder's own permissions, to say who can change what PATH finds there.</summary>
/// <param name="Places">The PATH's folders, the folders above them, and the same for where their links lead.</param>
/// <param name="Programs">One for each of the PATH's folders outside Windows's own that holds programs or libraries.</param>
public sealed record PermissionFacts(IReadOnlyList<FileFacts> Places, IReadOnlyList<ProgramPermissions> Programs, HostAccounts Accounts);

/// <summary>The permissions of the programs and libraries in one folder.</summary>
/// <param name="Basis">Changes with their names and with the folder's own permissions.</param>
/// <param name="Open">Only those that somebody who may be no administrator can change.</param>
/// <param name="Unread">How many could not be read.</param>
public sealed record ProgramPermissions(string Folder, string Basis, IReadOnlyList<FileGroup> Open, int Unread);

/// <summary>Files with equal permissions.</summary>
/// <param name="Sample">The names of the first few.</param>
public sealed record FileGroup(FileAcl Acl, int Count, IReadOnlyList<string> Sample);
