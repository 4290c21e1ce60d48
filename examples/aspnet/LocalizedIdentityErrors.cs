using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Localization;

namespace Shop;

/// <summary>Identity's error messages. Override each one that the application can show.</summary>
public class LocalizedIdentityErrors(IStringLocalizer<SharedResource> texts) : IdentityErrorDescriber
{
    public override IdentityError PasswordTooShort(int length) => new()
    {
        Code = nameof(PasswordTooShort),
        Description = texts["Passwords must be at least {0} characters.", length],
    };
}
