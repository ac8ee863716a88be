using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Inventories;

/// <summary>Tells Ansible's YAML from Bolt's, and from YAML that lists no hosts.</summary>
internal static partial class YamlInventory
{
    public static bool TryRead(string text, HostListBuilder builder)
    {
        if (!Structure().IsMatch(text))
        {
            return false;
        }

        foreach (var document in YamlTree.Parse(text))
        {
            Read(document, builder);
        }

        return true;
    }

    private static void Read(DataNode document, HostListBuilder builder)
    {
        if (document["plugin"].Text is not null)
        {
            throw new HostListException(
                "The file sets up an Ansible inventory plugin. Import the output of ansible-inventory --list instead.");
        }

        if (BoltInventory.Recognises(document))
        {
            BoltInventory.Read(document, builder);
        }
        else if (AnsibleTree.Recognises(document))
        {
            AnsibleTree.Read(document, builder);
        }
        else
        {
            throw new HostListException("The file is YAML, but neither an Ansible inventory nor a Bolt one.");
        }
    }

    // A group's own keys, in block or flow style; Bolt's lists; a playbook's hosts; a plugin's name.
    [GeneratedRegex(
        """
        ^(?>[ \t]+|-[ ]+)["']?(hosts|children|targets)["']?[ ]*:(\s|$)
        | ^[\w-]+:[ ]*\{\s*(hosts|children|vars):
        | ^(groups|targets|nodes):(?>[ ]*)(\[|(\#.*)?\n(?>\s*(\#.*\n\s*)*)-\s)
        | ^plugin:[ ]
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Structure();
}
