using System.ComponentModel.DataAnnotations;

namespace Shop.Models;

public class Signup
{
    [Display(Name = "Your name")]
    [Required(ErrorMessage = "Please fill in {0}.")]
    public string? Name { get; set; }

    [Display(Name = "Your age")]
    public int? Age { get; set; }

    [Display(Name = "Your password")]
    [DataType(DataType.Password)]
    public string? Password { get; set; }
}
