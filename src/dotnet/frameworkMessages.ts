/** The name of the class that `init --aspnet-messages` writes, of its file and of its catalog. */
export const messagesClass = "FrameworkMessages";

/** The line that the user adds to `Program.cs`. */
export const messagesCall = `builder.Services.Add${messagesClass}();`;

/** `Set…Accessor` of `DefaultModelBindingMessageProvider`: its name, its parameters, and ASP.NET Core's own text. */
const bindingMessages: readonly (readonly [string, string, string])[] = [
  ["MissingBindRequiredValue", "field", "A value for the '{0}' parameter or property was not provided."],
  ["MissingKeyOrValue", "", "A value is required."],
  ["MissingRequestBodyRequiredValue", "", "A non-empty request body is required."],
  ["ValueMustNotBeNull", "value", "The value '{0}' is invalid."],
  ["AttemptedValueIsInvalid", "value, field", "The value '{0}' is not valid for {1}."],
  ["NonPropertyAttemptedValueIsInvalid", "value", "The value '{0}' is not valid."],
  ["UnknownValueIsInvalid", "field", "The supplied value is invalid for {0}."],
  ["NonPropertyUnknownValueIsInvalid", "", "The supplied value is invalid."],
  ["ValueIsInvalid", "value", "The value '{0}' is invalid."],
  ["ValueMustBeANumber", "field", "The field {0} must be a number."],
  ["NonPropertyValueMustBeANumber", "", "The field must be a number."],
];

/** The attributes that MVC has an adapter for, as patterns in the order to try them, and their default texts. */
const validationMessages: readonly (readonly [string, string])[] = [
  ["RequiredAttribute", "The {0} field is required."],
  [
    "StringLengthAttribute { MinimumLength: > 0 }",
    "The field {0} must be a string with a minimum length of {2} and a maximum length of {1}.",
  ],
  ["StringLengthAttribute", "The field {0} must be a string with a maximum length of {1}."],
  ["MinLengthAttribute", "The field {0} must be a string or array type with a minimum length of '{1}'."],
  ["MaxLengthAttribute", "The field {0} must be a string or array type with a maximum length of '{1}'."],
  [
    "RangeAttribute { MinimumIsExclusive: true, MaximumIsExclusive: true }",
    "The field {0} must be between {1} exclusive and {2} exclusive.",
  ],
  ["RangeAttribute { MinimumIsExclusive: true }", "The field {0} must be between {1} exclusive and {2}."],
  ["RangeAttribute { MaximumIsExclusive: true }", "The field {0} must be between {1} and {2} exclusive."],
  ["RangeAttribute", "The field {0} must be between {1} and {2}."],
  ["RegularExpressionAttribute", "The field {0} must match the regular expression '{1}'."],
  ["CompareAttribute", "'{0}' and '{1}' do not match."],
  ["EmailAddressAttribute", "The {0} field is not a valid e-mail address."],
  ["PhoneAttribute", "The {0} field is not a valid phone number."],
  ["UrlAttribute", "The {0} field is not a valid fully-qualified http, https, or ftp URL."],
  ["CreditCardAttribute", "The {0} field is not a valid credit card number."],
  ["FileExtensionsAttribute", "The {0} field only accepts files with the following extensions: {1}"],
];

/** The methods of `IdentityErrorDescriber`: name, parameter, and Identity's own text. */
const identityMessages: readonly (readonly [string, string, string])[] = [
  ["DefaultError", "", "An unknown failure has occurred."],
  ["ConcurrencyFailure", "", "Optimistic concurrency failure, object has been modified."],
  ["PasswordMismatch", "", "Incorrect password."],
  ["InvalidToken", "", "Invalid token."],
  ["RecoveryCodeRedemptionFailed", "", "Recovery code redemption failed."],
  ["LoginAlreadyAssociated", "", "A user with this login already exists."],
  ["InvalidUserName", "string? userName", "Username '{0}' is invalid, can only contain letters or digits."],
  ["InvalidEmail", "string? email", "Email '{0}' is invalid."],
  ["DuplicateUserName", "string userName", "Username '{0}' is already taken."],
  ["DuplicateEmail", "string email", "Email '{0}' is already taken."],
  ["InvalidRoleName", "string? role", "Role name '{0}' is invalid."],
  ["DuplicateRoleName", "string role", "Role name '{0}' is already taken."],
  ["UserAlreadyHasPassword", "", "User already has a password set."],
  ["UserLockoutNotEnabled", "", "Lockout is not enabled for this user."],
  ["UserAlreadyInRole", "string role", "User already in role '{0}'."],
  ["UserNotInRole", "string role", "User is not in role '{0}'."],
  ["PasswordTooShort", "int length", "Passwords must be at least {0} characters."],
  ["PasswordRequiresUniqueChars", "int uniqueChars", "Passwords must use at least {0} different characters."],
  ["PasswordRequiresNonAlphanumeric", "", "Passwords must have at least one non alphanumeric character."],
  ["PasswordRequiresDigit", "", "Passwords must have at least one digit ('0'-'9')."],
  ["PasswordRequiresLower", "", "Passwords must have at least one lowercase ('a'-'z')."],
  ["PasswordRequiresUpper", "", "Passwords must have at least one uppercase ('A'-'Z')."],
];

/** Every text of the file, once. Each is its own key. */
export function frameworkTexts(): string[] {
  const all = [...bindingMessages, ...validationMessages, ...identityMessages];
  return [...new Set(all.map((message) => message.at(-1) as string))];
}

/** The C# file. It needs .NET 8, and no package. */
export function frameworkMessagesCode(namespace: string): string {
  const lookUp = (text: string, values: string): string => `texts[${JSON.stringify(text)}${values && `, ${values}`}]`;
  const binding = bindingMessages.map(
    ([name, values, text]) => `        messages.Set${name}Accessor((${values}) => ${lookUp(text, values)});`,
  );
  const validation = validationMessages.map(([pattern, text]) => `        ${pattern} => ${lookUp(text, "")},`);
  const identity = identityMessages.map(([name, parameter, text]) => {
    const value = parameter.replace(/^\S+\? (\w+)$/, '$1 ?? ""').replace(/^(string|int) /, "");
    return `    public override IdentityError ${name}(${parameter}) =>\n        Error(${lookUp(text, value)});`;
  });
  return `// Routes ASP.NET Core's own messages through the localizer. This file is yours to change.
// Each text is its own key, so a new wording is a new key. To change only what is shown, edit its value in the resx.
#nullable enable
using System.ComponentModel.DataAnnotations;
using System.Linq;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Localization;

namespace ${namespace}
{
${indented(`/// <summary>Model-binding and default validation messages. It also names the catalog of all these texts.</summary>
public sealed class ${messagesClass}(IStringLocalizer<${messagesClass}> texts)
    : IValidationMetadataProvider, IValidationAttributeAdapterProvider
{
    private readonly ValidationAttributeAdapterProvider _adapters = new();

    public void Configure(MvcOptions options)
    {
        options.ModelMetadataDetailsProviders.Add(this);
        var messages = options.ModelBindingMessageProvider;
${binding.join("\n")}
    }

    /// <summary>MVC localizes only the attributes that have an ErrorMessage, so the others are given their default.</summary>
    public void CreateValidationMetadata(ValidationMetadataProviderContext context)
    {
        foreach (var attribute in context.ValidationMetadata.ValidatorMetadata.OfType<ValidationAttribute>())
            UseDefaultText(attribute);
    }

    /// <summary>Default texts are looked up in this catalog, and not in that of each model.</summary>
    public IAttributeAdapter? GetAttributeAdapter(ValidationAttribute attribute, IStringLocalizer? stringLocalizer) =>
        _adapters.GetAttributeAdapter(attribute, UseDefaultText(attribute) ? texts : stringLocalizer);

    private bool UseDefaultText(ValidationAttribute attribute)
    {
        // A subclass of your own may word its message differently.
        if (attribute.GetType().Assembly != typeof(ValidationAttribute).Assembly) return false;
        if (attribute.ErrorMessageResourceName is not null || DefaultText(attribute) is not { } text) return false;
        attribute.ErrorMessage ??= text.Name;
        return attribute.ErrorMessage == text.Name;
    }

    private LocalizedString? DefaultText(ValidationAttribute attribute) => attribute switch
    {
${validation.join("\n")}
        _ => null,
    };
}

public sealed class FrameworkIdentityErrors(IStringLocalizer<${messagesClass}> texts) : IdentityErrorDescriber
{
${identity.join("\n\n")}

    private static IdentityError Error(string description, [CallerMemberName] string code = "") =>
        new() { Code = code, Description = description };
}`)}
}

// In this namespace, Program.cs needs no using directive.
namespace Microsoft.Extensions.DependencyInjection
{
${indented(`public static class ${messagesClass}Extensions
{
    public static IServiceCollection Add${messagesClass}(this IServiceCollection services)
    {
        services.AddLocalization();
        services.AddSingleton<global::${namespace}.${messagesClass}>();
        services.AddSingleton<IValidationAttributeAdapterProvider>(
            provider => provider.GetRequiredService<global::${namespace}.${messagesClass}>());
        services.AddOptions<MvcOptions>()
            .PostConfigure<global::${namespace}.${messagesClass}>((options, messages) => messages.Configure(options));
        services.PostConfigure<MvcDataAnnotationsLocalizationOptions>(
            options => options.DataAnnotationLocalizerProvider ??= (type, factory) => factory.Create(type));
        return services.AddScoped<IdentityErrorDescriber, global::${namespace}.FrameworkIdentityErrors>();
    }
}`)}
}
`;
}

function indented(code: string): string {
  return code.replace(/^(?=.)/gm, "    ");
}
