import { useEffect, useState } from 'preact/hooks';

/** As in css/phone.css. */
export const PHONE = matchMedia('(width <= 640px)');

export function usePhone(): boolean {
  const [isPhone, setPhone] = useState(PHONE.matches);
  useEffect(() => {
    const update = () => setPhone(PHONE.matches);
    PHONE.addEventListener('change', update);
    return () => PHONE.removeEventListener('change', update);
  }, []);
  return isPhone;
}
