using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>Finds the rows of an export that are no Windows machines: whatever else an OU holds, templates, and other guests.</summary>
internal sealed partial class OtherObjects(Header header)
{
    public const string NotAComputer = "The row's type says that it is not a computer.";

    private static readonly FrozenSet<string> Types = new[]
    {
        "Organizational Unit|OU|Container|User|Contact|Group|Security Group|Distribution Group|builtinDomain|Printer|printQueue",
        "Shared Folder|Folder|Template|inetOrgPerson|msDS-GroupManagedServiceAccount|msDS-ManagedServiceAccount|lostAndFound",
        "Organisationseinheit|Benutzer|Kontakt|Gruppe|Sicherheitsgruppe|Verteilergruppe|Drucker|Freigegebener Ordner",
        "Unité d'organisation|Conteneur|Utilisateur|Groupe|Groupe de sécurité|Groupe de distribution|Imprimante|Dossier partagé",
        "Unidad organizativa|Contenedor|Usuario|Contacto|Grupo|Grupo de seguridad|Grupo de distribución|Impresora",
        "Unità organizzativa|Contenitore|Utente|Contatto|Gruppo|Gruppo di sicurezza|Gruppo di distribuzione",
        "Unidade Organizacional|Contêiner|Usuário|Contato|Grupo de segurança|Grupo de distribuição",
        "Organisatie-eenheid|Gebruiker|Beveiligingsgroep|Jednostka organizacyjna|Użytkownik|Kontener",
        "Подразделение|Контейнер|Пользователь|Контакт|Группа безопасности|Группа распространения",
    }.SelectMany(language => language.Split('|')).Select(Letters).ToFrozenSet();

    private static readonly FrozenSet<string> Yes = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "true", "yes", "1", "wahr", "vrai", "verdadero", "vero", "waar", "verdadeiro", "истина");

    private static readonly string[] TypeHeadings = ["type", "typ", "tipo", "тип", "objectclass", "objecttype", "connectiontype"];
    private static readonly string[] TemplateHeadings =
        ["template", "istemplate", "srmplaceholder", "vinfotemplate", "vinfosrmplaceholder"];
    private static readonly string[] GuestHeadings =
        ["osaccordingtothevmwaretools", "vinfoostools", "osaccordingtotheconfigurationfile", "vinfoos", "guestos"];

    private readonly int[] _types = header.ColumnsOf(TypeHeadings);
    private readonly int[] _templates = header.ColumnsOf(TemplateHeadings);
    private readonly int[] _guests = header.ColumnsOf(GuestHeadings);
    private readonly int _distinguishedName = Array.IndexOf(header.Roles, ColumnRole.DistinguishedName);

    public static bool Reads(string heading) => TypeHeadings.Concat(TemplateHeadings).Concat(GuestHeadings).Contains(Headings.Key(heading));

    /// <summary>A group's type ends in its scope: "Security Group - Global".</summary>
    public static bool IsOtherType(string cell) =>
        cell.Length is > 0 and < 80 && Types.Contains(Letters(cell.Replace('–', '-').Split(" - ")[0]));

    /// <summary>Null for a row that may be a Windows machine.</summary>
    public string? WhyNotAHost(Row row)
    {
        if (_types.Any(column => IsOtherType(row[column])) || row[_distinguishedName].StartsWith("OU=", StringComparison.OrdinalIgnoreCase))
        {
            return NotAComputer;
        }

        if (_templates.Any(column => Yes.Contains(row[column])))
        {
            return "The row is a template or a placeholder, not a machine.";
        }

        var guest = _guests.Select(column => row[column]).FirstOrDefault(cell => cell.Length > 0) ?? "";
        return OtherSystem().IsMatch(guest) ? "The row's guest system is not Windows." : null;
    }

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(
        "linux|centos|ubuntu|debian|red ?hat|suse|fedora|photon|coreos|bsd|solaris|esx|mac ?os",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherSystem();
}
