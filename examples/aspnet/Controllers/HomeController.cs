using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Localization;
using Shop.Models;

namespace Shop.Controllers;

public class HomeController(IStringLocalizer<HomeController> texts, IdentityErrorDescriber errors) : Controller
{
    private const int ShortestPassword = 8;

    [HttpGet]
    public IActionResult Index() => Page(new Signup());

    [HttpPost]
    public IActionResult Index(Signup signup)
    {
        // With a user store, UserManager.CreateAsync returns these same errors.
        if ((signup.Password ?? "").Length < ShortestPassword)
        {
            ModelState.AddModelError(nameof(signup.Password), errors.PasswordTooShort(ShortestPassword).Description);
        }
        return Page(signup);
    }

    private ViewResult Page(Signup signup)
    {
        ViewData["Offer"] = texts["The first {0} orders ship free.", 3].Value;
        return View(signup);
    }
}
