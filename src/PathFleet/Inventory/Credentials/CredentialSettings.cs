using System.ComponentModel.DataAnnotations;

namespace PathFleet.Inventory.Credentials;

internal sealed class CredentialSettings : IValidatableObject
{
    public const string Section = "Credentials";

    /// <summary>Where the service may log on as itself, written like a credential's scope. Empty for anywhere.</summary>
    public string[] OwnIdentityScope { get; set; } = [];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => OwnIdentityScope
        .Where(text => ScopePattern.Parse(text) is null)
        .Select(text => new ValidationResult($"OwnIdentityScope holds '{text}', which is not a valid scope. {ScopePattern.Forms}"));
}
